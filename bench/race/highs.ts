import { loadHighs } from "../../core/milp/highs.ts";
import { plainModel } from "./plain-model.ts";

const { milp, objective, report } = plainModel(process.argv[2]);
const highs = await loadHighs();
highs.withModel(milp.toModel(objective, "integer"), (model) => {
  model.options.set({ output_flag: false });
  model.run({
    [highs.constants.callbackType.mipImprovingSolution]: ({ data }) => report(data.mip_solution ?? []),
  });
  report(model.getSolution().colValue);
});
