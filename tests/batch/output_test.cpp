#include <gtest/gtest.h>
#include <unistd.h>

#include <thread>

#include "batch/draft.hpp"
#include "batch/in_order.hpp"
#include "io/files.hpp"
#include "support/problems.hpp"

namespace stowkit::testing {
namespace {

const std::vector<std::string> kDraftLines = {"one\n", "two\n", "three\n"};

/// Goes on from what an earlier draft left, and says how many lines that was.
std::size_t complete(batch::Draft& draft) {
  std::size_t recalled = 0;
  while (draft.recall()) ++recalled;
  for (std::size_t i = recalled; i < kDraftLines.size(); ++i) {
    draft.append({i, batch::digest_of(kDraftLines[i]), kDraftLines[i].size()}, kDraftLines[i]);
  }
  return recalled;
}

TEST(BatchDraft, EitherFileMayEndAnywhere) {
  const std::string path = ::testing::TempDir() + "draft-" + std::to_string(::getpid());
  const std::string whole = "head\none\ntwo\nthree\n";
  {
    batch::Draft first(path, {1, 2}, "head\n", false);
    complete(first);
    EXPECT_NE(refusal([&] { batch::Draft(path, {1, 2}, "", true); }).find("another batch"), std::string::npos);
  }
  const std::string journal = read_file(path + ".journal");
  EXPECT_NE(refusal([&] { batch::Draft(path, {1, 2}, "", false); }).find("--resume"), std::string::npos);
  EXPECT_NE(refusal([&] { batch::Draft(path, {9, 2}, "", true); }).find("other options"), std::string::npos);
  EXPECT_NE(refusal([&] { batch::Draft(path, {1, 9}, "", true); }).find("other input"), std::string::npos);
  std::size_t most_recalled = 0;
  for (std::size_t part_cut = 0; part_cut <= whole.size(); ++part_cut) {
    for (std::size_t journal_loss = 0; journal_loss <= journal.size(); journal_loss += 19) {
      ASSERT_EQ(::truncate((path + ".part").c_str(), static_cast<off_t>(part_cut)), 0);
      ASSERT_EQ(::truncate((path + ".journal").c_str(), static_cast<off_t>(journal.size() - journal_loss)), 0);
      batch::Draft draft(path, {1, 2}, "head\n", true);
      most_recalled = std::max(most_recalled, complete(draft));
      ASSERT_EQ(read_file(path + ".part"), whole);
      ASSERT_EQ(read_file(path + ".journal"), journal);
    }
  }
  EXPECT_EQ(most_recalled, 3);
  batch::Draft(path, {1, 2}, "head\n", true).finish();
  EXPECT_EQ(read_file(path), whole);
  EXPECT_NE(::access((path + ".journal").c_str(), F_OK), 0);
  ::unlink(path.c_str());
}

TEST(BatchInOrder, ASlowStepKeepsItsTurnAndHoldsTheOthersBack) {
  constexpr int kSteps = 200;
  std::atomic<bool> stop = false;
  std::atomic<int> done = 0;
  int taken = 0;
  int most_ahead = 0;
  std::vector<int> delivered;
  const auto next = [&]() -> batch::Step {
    if (taken == kSteps) return {};
    return [&, index = taken++]() -> batch::Delivery {
      while (index == 0 && done < 4) std::this_thread::yield();
      ++done;
      return {[&, index] {
                most_ahead = std::max(most_ahead, done - index);
                delivered.push_back(index);
              },
              1U << 20U};
    };
  };
  batch::run_in_order(4, next, stop);
  EXPECT_EQ(delivered.size(), kSteps);
  EXPECT_TRUE(std::ranges::is_sorted(delivered));
  EXPECT_LE(most_ahead, 8);
}

TEST(BatchInOrder, AFailedDeliveryEndsAllThreads) {
  std::atomic<bool> stop = false;
  const auto endless = []() -> batch::Step {
    return []() -> batch::Delivery { return {[] { throw InputError("disk full"); }, 1U << 20U}; };
  };
  EXPECT_EQ(refusal([&] { batch::run_in_order(3, endless, stop); }), "disk full");
}

}  // namespace
}  // namespace stowkit::testing
