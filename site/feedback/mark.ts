export const MAIL_MERGE = "mail-merge.xlsx";

/** Every page of feedback has this in its head, so that a later run can tell those from the user's own files. */
export const FEEDBACK_MARK = '<meta name="generator" content="Outrank feedback">';
