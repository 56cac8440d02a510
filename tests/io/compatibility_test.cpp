// The files in tests/compatibility were written by released versions. Add to them, and never change one.
#include <glob.h>
#include <gtest/gtest.h>

#include "io/files.hpp"
#include "support/problems.hpp"

namespace stowkit::testing {
namespace {

/// The rest of `old_text` from the first character that `new_text` lacks. A later version may write more keys.
std::string lost_from(std::string_view old_text, std::string_view new_text) {
  std::size_t at = 0;
  for (std::size_t i = 0; i < old_text.size(); ++i) {
    if (old_text[i] == ' ' || old_text[i] == '\n') continue;
    at = new_text.find(old_text[i], at);
    if (at++ == std::string_view::npos) return std::string(old_text.substr(i));
  }
  return "";
}

TEST(Compatibility, ReleasedFilesOpenWholeAndCheckOut) {
  glob_t found{};
  glob(STOWKIT_SOURCE_DIR "/tests/compatibility/*.problem.json", 0, nullptr, &found);
  const std::vector<std::string> paths(found.gl_pathv, found.gl_pathv + found.gl_pathc);
  globfree(&found);
  EXPECT_GE(paths.size(), 12);
  for (const std::string& path : paths) {
    SCOPED_TRACE(path);
    const std::string plan_path = path.substr(0, path.rfind("problem.json")) + "plan.json";
    const Problem problem = read_problem(path);
    const Plan plan = read_plan(plan_path);
    EXPECT_EQ(lost_from(read_file(path), to_json(problem)), "");
    EXPECT_EQ(lost_from(read_file(plan_path), to_json(plan)), "");
    for (const Violation& violation : check(problem, plan)) ADD_FAILURE() << violation.message;
  }
}

}  // namespace
}  // namespace stowkit::testing
