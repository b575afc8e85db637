/** When the browser's copy of a plan can be lost. */
export const HOW_IT_IS_LOST: string =
  "A saved plan is lost if you clear the browser's data or close a private window, and may be if you move this page. " +
  "A browser may also clear it when space is short, and Safari does after a week without a visit. " +
  "Save a plan file to keep it for good.";
