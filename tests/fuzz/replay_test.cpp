#include <glob.h>
#include <gtest/gtest.h>

#include "fuzz/targets.hpp"
#include "io/files.hpp"
#include "support/problems.hpp"

namespace stowkit::fuzz {
namespace {

std::vector<std::string> inputs_of(const Target& target, const std::string& folder) {
  const std::string pattern = STOWKIT_SOURCE_DIR "/tests/fuzz/" + folder + '/' + std::string(target.name) + "/*";
  glob_t found{};
  glob(pattern.c_str(), 0, nullptr, &found);
  std::vector<std::string> paths(found.gl_pathv, found.gl_pathv + found.gl_pathc);
  globfree(&found);
  return paths;
}

std::string refusal_of(const Target& target, const std::string& path) {
  return testing::refusal([&] { target.read(read_file(path)); });
}

TEST(Fuzzing, EachTargetHasSeedsAndAcceptsThem) {
  for (const Target& target : targets()) {
    const std::vector<std::string> seeds = inputs_of(target, "seeds");
    EXPECT_FALSE(seeds.empty()) << target.name;
    for (const std::string& path : seeds) EXPECT_EQ(refusal_of(target, path), "") << path;
  }
}

/// A finding's name starts with what must become of it: "read-" or "refused-".
TEST(Fuzzing, EachFindingIsReadOrRefusedAsItsNameSays) {
  for (const Target& target : targets()) {
    for (const std::string& path : inputs_of(target, "findings")) {
      SCOPED_TRACE(path);
      const std::string refusal = refusal_of(target, path);
      EXPECT_EQ(refusal.empty(), path.substr(path.rfind('/')).starts_with("/read-")) << refusal;
    }
  }
}

}  // namespace
}  // namespace stowkit::fuzz
