// pagmo's NSGA-II on a problem read from standard input, as written by nsga2.ts. At each checkpoint it prints the
// portfolios that have joined its Pareto archive, a line of 0s and 1s each, and then "@" and the CPU seconds so far.
// Keeping the archive and printing are left off the clock.
#include <algorithm>
#include <ctime>
#include <iostream>
#include <string>
#include <vector>

#include <pagmo/algorithms/nsga2.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>

#include "portfolio.hpp"

constexpr unsigned POPULATION = 100;

Model model;
struct Found {
  vector<char> on;
  vector<double> fitness;
};
vector<Found> fresh, archive;

struct Problem {
  pagmo::vector_double fitness(const pagmo::vector_double &genes) const {
    Portfolio portfolio(model, genes);
    pagmo::vector_double fitness = portfolio.fitness();
    if (portfolio.violation() == 0) fresh.push_back({std::move(portfolio.on), fitness});
    return fitness;
  }
  std::pair<pagmo::vector_double, pagmo::vector_double> get_bounds() const {
    return {pagmo::vector_double(model.projects, 0), pagmo::vector_double(model.projects, 1)};
  }
  size_t get_nobj() const { return model.objectives; }
  size_t get_nix() const { return model.projects; }
};

bool covers(const Found &a, const Found &b) {
  return std::equal(a.fitness.begin(), a.fitness.end(), b.fitness.begin(), std::less_equal<double>());
}

void archiveFresh() {
  for (const Found &found : fresh) {
    if (std::any_of(archive.begin(), archive.end(), [&](const Found &kept) { return covers(kept, found); })) continue;
    archive.erase(std::remove_if(archive.begin(), archive.end(), [&](const Found &kept) { return covers(found, kept); }),
                  archive.end());
    archive.push_back(found);
    std::string line;
    for (char on : found.on) line += '0' + on;
    std::cout << line << '\n';
  }
  fresh.clear();
}

int main(int, char **arguments) {
  const unsigned seed = std::stoul(arguments[1]);
  const double limit = std::stod(arguments[2]), step = std::stod(arguments[3]);
  model = readModel(std::cin);
  std::clock_t since = std::clock();
  pagmo::population population(Problem{}, POPULATION, seed);
  const pagmo::nsga2 algorithm(1, 0.95, 10, 2.0 / model.projects, 50, seed);
  for (double spent = 0, checkpoint = 0; spent < limit;) {
    population = algorithm.evolve(population);
    spent += double(std::clock() - since) / CLOCKS_PER_SEC;
    archiveFresh();
    if (spent >= std::min(checkpoint, limit)) {
      std::cout << '@' << spent << std::endl;
      checkpoint = spent * step;
    }
    since = std::clock();
  }
}
