#include <algorithm>

#include "treecast/observer.hpp"

namespace treecast {

void Observers::on_note(std::string_view text) {
  for (Observer* observer : all_) observer->on_note(text);
}

void Observers::on_progress(const Progress& progress) {
  for (Observer* observer : all_) observer->on_progress(progress);
}

bool Observers::wants(Step::Kind kind) const {
  return std::ranges::any_of(all_, [&](const Observer* observer) { return observer->wants(kind); });
}

void Observers::on_step(const Step& step) {
  for (Observer* observer : all_) {
    if (observer->wants(step.kind)) observer->on_step(step);
  }
}

}  // namespace treecast
