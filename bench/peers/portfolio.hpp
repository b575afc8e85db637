// An incremental evaluator, and the repair that NSGA-II gets.
#pragma once
#include <algorithm>
#include <istream>
#include <vector>

using std::vector;

// Items are the projects, then the interactions. Every list is read as its length and then its numbers.
struct Model {
  size_t projects, objectives;
  vector<double> fixed, lower, upper, rowWeight, fewest, most, values;
  vector<vector<double>> rowsOf, amountsOf, interactionsOf, orders;
};

template <class Item> std::istream &operator>>(std::istream &in, vector<Item> &list) {
  size_t size;
  in >> size;
  list.resize(size);
  for (Item &item : list) in >> item;
  return in;
}

inline Model readModel(std::istream &in) {
  Model m;
  in >> m.projects >> m.objectives >> m.fixed >> m.lower >> m.upper >> m.rowWeight >> m.fewest >> m.most >> m.values;
  in >> m.rowsOf >> m.amountsOf >> m.interactionsOf >> m.orders;
  return m;
}

class Portfolio {
public:
  vector<char> on;

  // Drops the worst value for money while that helps, then adds the best that fits. The genes choose the ranking.
  Portfolio(const Model &model, const vector<double> &genes)
      : on(model.projects), model(model), counts(model.fewest.size()), activity(model.lower.size()) {
    size_t hash = 0;
    for (size_t i = 0; i < counts.size(); i++)
      if (isActive(i)) use(model.projects + i, 1);
    for (size_t j = 0; j < on.size(); j++) {
      if (model.fixed[j] < 0 ? genes[j] < 0.5 : model.fixed[j] == 0) continue;
      flip(j);
      hash = hash * 31 + j;
    }
    const vector<double> &order = model.orders[hash % model.orders.size()];
    double broken = violation();
    for (size_t at = order.size(); at-- > 0 && broken > 0;)
      if (on[order[at]]) broken = flipIfItHelps(order[at], broken);
    for (double project : order)
      if (!on[project]) broken = flipIfItHelps(project, broken);
  }

  double violation() const {
    double total = 0;
    for (size_t row = 0; row < activity.size(); row++)
      total += model.rowWeight[row] * std::max({0.0, activity[row] - model.upper[row], model.lower[row] - activity[row]});
    return total;
  }

  // To be minimised. Any feasible portfolio dominates any infeasible one.
  vector<double> fitness() const {
    if (violation() > 0) return vector<double>(model.objectives, 1e17 * (1 + violation()));
    vector<double> fitness(model.objectives);
    for (size_t item = 0; item < on.size() + counts.size(); item++) {
      if (item < on.size() ? !on[item] : !isActive(item - on.size())) continue;
      for (size_t k = 0; k < fitness.size(); k++) fitness[k] -= model.values[item * fitness.size() + k];
    }
    return fitness;
  }

private:
  const Model &model;
  vector<int> counts;
  vector<double> activity;

  bool isActive(size_t i) const { return counts[i] >= model.fewest[i] && counts[i] <= model.most[i]; }

  void use(size_t item, int step) {
    for (size_t at = 0; at < model.rowsOf[item].size(); at++)
      activity[model.rowsOf[item][at]] += step * model.amountsOf[item][at];
  }

  void flip(size_t project) {
    const int step = (on[project] ^= 1) ? 1 : -1;
    use(project, step);
    for (double i : model.interactionsOf[project]) {
      const int was = isActive(i);
      counts[i] += step;
      if (isActive(i) != was) use(model.projects + i, isActive(i) - was);
    }
  }

  double flipIfItHelps(size_t project, double broken) {
    flip(project);
    const double after = violation();
    if (after < broken || after == 0) return after;
    flip(project);
    return broken;
  }
};
