// Checks a certificate in rational arithmetic.
//
// For multipliers y >= 0 on valid rows Ax >= b, every tree costs at least y'b + (c - A'y)'x. Each
// node makes at most one choice, so the second term is at least the sum, over the nodes, of the
// least reduced cost among the choices that the answers on the way to the leaf allow.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "check/choices.hpp"
#include "treecast/error.hpp"
#include "treecast/verify.hpp"

namespace treecast {

namespace {

using Case = Certificate::Case;

/// Leaves room within `kOptimalityTolerance` for the rounding of a layout's powers and of the
/// bound.
constexpr double kLeafTolerance = 0.9 * kOptimalityTolerance;

class CertificateChecker {
 public:
  CertificateChecker(const Problem& problem, const Certificate& certificate)
      : problem_(problem),
        proof_(certificate),
        choices_(problem),
        nodes_(static_cast<int>(problem.nodes.size())),
        forbidden_(choices_.size(), 0),
        required_(nodes_, 0) {}

  /// The first fault, if there is one.
  std::optional<std::string> run() {
    if (!(proof_.bound >= 0) || !std::isfinite(proof_.bound))
      return "its bound is not a number of at least 0";
    for (const Certificate::Row& row : proof_.rows) {
      if (row.empty() ||
          !std::ranges::all_of(row, [&](const auto& set) { return must_be_entered(set); })) {
        return fmt::format(
            "row {} is not valid: each set needs a destination, and must not have the source",
            rows_.size() + 1);
      }
      rows_.push_back(choices_.coefficients(row));
    }
    find_step();
    return walk();
  }

 private:
  bool is_node(int node) const { return node >= 0 && node < nodes_; }

  bool must_be_entered(const std::vector<int>& set) const {
    return std::ranges::all_of(
               set, [&](int node) { return is_node(node) && node != problem_.source; }) &&
           std::ranges::any_of(set, [&](int node) { return choices_.is_destination(node); });
  }

  /// If all costs are whole, every tree's is a multiple of their greatest common divisor.
  void find_step() {
    for (int k = 0; k < choices_.size(); ++k) {
      if (choices_[k].cost != std::floor(choices_[k].cost)) {
        step_ = 0;
        return;
      }
      step_ = gcd(step_, mpz_class(choices_[k].cost));
    }
  }

  /// Any power makes a fair question. The one that was meant is a level of the node, which whoever
  /// wrote the certificate may have rounded differently.
  double level_of(const Case& question) const {
    double level = question.power;
    double distance = kOptimalityTolerance * question.power;
    for (int k = choices_.begin(question.node); k < choices_.end(question.node); ++k) {
      if (std::abs(choices_[k].cost - question.power) >= distance) continue;
      level = choices_[k].cost;
      distance = std::abs(level - question.power);
    }
    return level;
  }

  /// Assumes an answer if `times` is 1, and takes it back if it is -1.
  void assume(const Case& question, bool yes, int times) {
    if (yes) required_[question.node] += times;
    const double level = level_of(question);
    for (int k = choices_.begin(question.node); k < choices_.end(question.node); ++k) {
      const bool means_yes = question.kind == Case::Kind::power  ? choices_[k].cost >= level
                             : question.kind == Case::Kind::link ? choices_[k].link == question.link
                                                                 : true;
      if (means_yes != yes) forbidden_[k] += times;
    }
    if (question.kind != Case::Kind::node || yes) return;
    for (int k = 0; k < choices_.size(); ++k) {
      if (choices_[k].other == question.node) forbidden_[k] += times;
    }
  }

  bool is_fair(const Case& question) const {
    // The source is in every tree without being entered.
    return is_node(question.node) && (question.kind == Case::Kind::power) == problem_.wireless &&
           (problem_.wireless ? !std::isnan(question.power) : question.node != problem_.source);
  }

  std::optional<std::string> walk() {
    std::vector<std::pair<const Case*, bool>> answers;
    for (size_t k = 0; k < proof_.cases.size(); ++k) {
      const Case& next = proof_.cases[k];
      if (next.kind != Case::Kind::bound && next.kind != Case::Kind::empty) {
        if (!is_fair(next)) return fmt::format("case {} is no question about this network", k + 1);
        assume(next, false, 1);
        answers.emplace_back(&next, false);
        continue;
      }
      if (!holds(next))
        return fmt::format("the multipliers of case {} do not prove the bound", k + 1);
      for (; !answers.empty() && answers.back().second; answers.pop_back())
        assume(*answers.back().first, true, -1);
      if (answers.empty()) {
        return k + 1 == proof_.cases.size() ? std::nullopt
                                            : std::optional("cases follow the last leaf");
      }
      assume(*answers.back().first, false, -1);
      assume(*answers.back().first, true, 1);
      answers.back().second = true;
    }
    return "its leaves do not cover every case";
  }

  bool holds(const Case& leaf) const {
    mpq_class total = 0;
    std::vector<mpq_class> rise(choices_.size() + 1);  // Of A'y, from each choice to the next.
    for (const auto [row, value] : leaf.multipliers) {
      if (row < 0 || row >= static_cast<int>(rows_.size()) || !(value >= 0) ||
          !std::isfinite(value))
        return false;
      const mpq_class multiplier = value;
      total += multiplier * (proof_.rows[row].size() > 1 ? 2 : 1);
      for (const certificate::ChoiceRange& range : rows_[row]) {
        rise[range.first] += multiplier;
        rise[range.last] -= multiplier;
      }
    }
    mpq_class paid = 0;
    mpq_class reduced;
    for (int node = 0; node < nodes_; ++node) {
      std::optional<mpq_class> least;
      if (required_[node] == 0 && !choices_.must_choose(node)) least = 0;
      for (int k = choices_.begin(node); k < choices_.end(node); ++k) {
        paid += rise[k];
        // A choice that alone costs more than the bound needs no proof.
        if (forbidden_[k] > 0 || choices_[k].cost > proof_.bound) continue;
        reduced = leaf.kind == Case::Kind::bound ? choices_[k].cost : 0;
        reduced -= paid;
        if (!least || reduced < *least) least = reduced;
      }
      if (!least) return true;
      total += *least;
    }
    if (leaf.kind == Case::Kind::empty) return total > 0;
    if (step_ > 0) {
      mpz_class steps;
      mpz_cdiv_q(steps.get_mpz_t(), total.get_num_mpz_t(),
                 mpz_class(total.get_den() * step_).get_mpz_t());
      total = steps * step_;
    }
    return total >= mpq_class(proof_.bound) * (1 - kLeafTolerance);
  }

  const Problem& problem_;
  const Certificate& proof_;
  certificate::Choices choices_;
  int nodes_;
  std::vector<std::vector<certificate::ChoiceRange>> rows_;
  mpz_class step_ = 0;
  /// By choice and by node: how many of the current answers say so.
  std::vector<int> forbidden_;
  std::vector<int> required_;
};

}  // namespace

std::string uncertifiable_feature(const Problem& problem) {
  if (!optional_destinations(problem).empty()) return "prizes";
  if (sources_of(problem).size() > 1) return "several sources";
  if (std::ranges::any_of(problem.nodes, [](const Node& node) { return node.cost > 0; }))
    return "node costs";
  if (problem.leaf_destinations) return "leaf destinations";
  if (!problem.power_levels.empty()) return "power levels";
  return problem.reference_power == 1 ? "" : "a path loss";
}

Verification verify(const Problem& problem, const Certificate& certificate) {
  validate(problem);
  if (const std::string feature = uncertifiable_feature(problem); !feature.empty())
    return {{"a certificate does not cover " + feature}};
  if (limit_kind(problem) != LimitKind::none)
    return {{"a certificate is only for a problem with no limit"}};
  const std::optional<std::string> fault = CertificateChecker(problem, certificate).run();
  return fault ? Verification{{"the certificate fails: " + *fault}} : Verification{};
}

}  // namespace treecast
