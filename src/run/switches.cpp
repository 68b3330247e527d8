#include "run/switches.hpp"

#include <algorithm>
#include <array>

#include "treecast/error.hpp"
#include "treecast/options.hpp"

namespace treecast {
namespace {

struct Declaration {
  bool Switches::*field;
  const char* name;
  const char* help;
};

#define TREECAST_DECLARATION(field, name, on, help) Declaration{&Switches::field, name, help},
constexpr std::array kDeclarations{TREECAST_SWITCHES(TREECAST_DECLARATION)};
#undef TREECAST_DECLARATION

}  // namespace

void Switches::set(const std::string& name, bool on) {
  const auto* found = std::ranges::find(kDeclarations, name, &Declaration::name);
  if (found == kDeclarations.end())
    throw InputError("there is no switch '" + name + "'; `treecast methods` lists them");
  this->*found->field = on;
}

std::vector<SwitchInfo> switches() {
  std::vector<SwitchInfo> list;
  list.reserve(kDeclarations.size());
  for (const Declaration& entry : kDeclarations) {
    list.push_back({entry.name, Switches{}.*entry.field, entry.help});
  }
  return list;
}

}  // namespace treecast
