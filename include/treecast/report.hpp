#pragma once

#include <iosfwd>
#include <optional>
#include <string>

#include "treecast/files.hpp"
#include "treecast/mip.hpp"
#include "treecast/observer.hpp"
#include "treecast/problem.hpp"
#include "treecast/result.hpp"

/// Text for people. Its wording and layout may change; programs should read the JSON.
namespace treecast {

/// Prints notes, and a progress table with a line for each new best solution and others ever more
/// rarely.
class Log : public Observer {
 public:
  explicit Log(std::ostream& out) : out_(out) {}

  void on_note(std::string_view text) override;
  void on_progress(const Progress& progress) override;

 private:
  std::ostream& out_;
  int lines_ = 0;
  double next_line_at_ = 0;
};

/// Tells a solve step by step, for small instances. It stops after a few thousand steps.
class Explanation : public Observer {
 public:
  explicit Explanation(std::ostream& out) : out_(out) {}

  void on_note(std::string_view text) override;
  void on_progress(const Progress& progress) override;
  bool wants(Step::Kind kind) const override;
  void on_step(const Step& step) override;

 private:
  std::ostream& out_;
  int steps_ = 0;
  bool in_search_ = false;
};

/// One line: the kind of problem and its size.
std::string describe(const Problem& problem);
/// The outcome, who transmits or which links are bought, and each destination's path; or why there
/// is no tree.
std::string summary(const Problem& problem, const Result& result);
std::string summary(const mip::Model& model, const mip::Result& result);
/// The format, the source and destinations, what each field was taken for, and the reader's
/// remarks.
std::string summary(const Inspection& inspection);

}  // namespace treecast
