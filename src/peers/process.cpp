#include "peers/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <system_error>
#include <thread>

#include "util/budget.hpp"

namespace treecast::peers {
namespace {

/// Returns the error's number, or 0.
int spawn(pid_t& child, const std::vector<char*>& words, const std::filesystem::path& folder,
          const std::string& log) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, log.c_str(),
                                   O_WRONLY | O_CREAT | O_TRUNC, S_IRUSR | S_IWUSR);
  posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
  // A group of its own lets one signal reach all that a wrapper script has started.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t all;
  sigfillset(&all);
  posix_spawnattr_setsigdefault(&attributes, &all);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
  const int error = posix_spawn(&child, words[0], &actions, &attributes, words.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

/// It stays a zombie, so that its group's number is not given to another.
bool has_ended(pid_t child) {
  siginfo_t state{};
  if (waitid(P_PID, child, &state, WEXITED | WNOHANG | WNOWAIT) != 0) return errno != EINTR;
  return state.si_pid != 0;
}

}  // namespace

ScratchFolder::ScratchFolder() {
  std::string name = std::filesystem::temp_directory_path() / "treecast-XXXXXX";
  if (mkdtemp(name.data()) == nullptr)
    throw std::system_error(errno, std::generic_category(), "cannot make " + name);
  path_ = name;
}

ScratchFolder::~ScratchFolder() {
  std::error_code unused;
  std::filesystem::remove_all(path_, unused);
}

std::optional<std::filesystem::path> find_on_path(const std::string& program) {
  const char* const stated = std::getenv("PATH");
  const std::string folders = stated == nullptr ? "" : stated;
  for (size_t at = 0, end = 0; at < folders.size(); at = end + 1) {
    end = std::min(folders.find(':', at), folders.size());
    const std::filesystem::path path =
        std::filesystem::path(folders.substr(at, end - at)) / program;
    std::error_code unused;
    if (std::filesystem::is_regular_file(path, unused) && access(path.c_str(), X_OK) == 0)
      return std::filesystem::absolute(path);
  }
  return std::nullopt;
}

Exit run_program(const std::filesystem::path& program, std::vector<std::string> arguments,
                 const std::filesystem::path& folder, const std::string& log,
                 const Limits& limits) {
  arguments.insert(arguments.begin(), program);
  std::vector<char*> words(arguments.size() + 1, nullptr);
  std::ranges::transform(arguments, words.begin(), [](std::string& word) { return word.data(); });
  const Budget budget(limits);
  pid_t child = 0;
  if (const int error = spawn(child, words, folder, log))
    return {.fault = "it could not be started: " + std::generic_category().message(error)};

  Exit exit;
  while (!has_ended(child) && !exit.was_killed) {
    // Looking this often measures its time to a hundredth.
    std::this_thread::sleep_for(
        std::chrono::duration<double>(std::clamp(budget.seconds() / 100, 1e-4, 0.02)));
    exit.was_killed = budget.exhausted();
  }
  exit.seconds = budget.seconds();
  kill(-child, SIGKILL);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  if (WIFSIGNALED(status))
    exit.fault = fmt::format("it ended with the signal {}", WTERMSIG(status));
  if (WIFEXITED(status) && WEXITSTATUS(status) != 0)
    exit.fault = fmt::format("it ended with the code {}", WEXITSTATUS(status));
  return exit;
}

}  // namespace treecast::peers
