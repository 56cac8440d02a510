#pragma once

#include "batch/answer.hpp"
#include "batch/input/open_file.hpp"

namespace stowkit::batch {

/// An output file in the making. Lines go to OUTPUT.part, which takes the output's place once it is whole, and each is
/// noted with its digest in OUTPUT.journal. A line counts only if both files agree on it, so neither needs to be synced
/// and either may end anywhere.
class Draft {
 public:
  /// What a draft was made from. 0 is an input that cannot be known in advance.
  struct Origin {
    std::uint64_t options = 0;
    std::uint64_t input = 0;
  };
  struct Entry {
    std::uint64_t job = 0;  ///< its digest
    std::uint64_t line_digest = 0;
    std::uint64_t line_bytes = 0;
    Tally tally;
  };

  /// Throws InputError, leaving all as it was, if another run has the draft, or if there is one that is not to be
  /// resumed or has another origin. `header` starts the output.
  Draft(std::string output, const Origin& origin, std::string header, bool resume);

  /// The next line that an earlier run left whole. Call it until it gives nothing, before the first `append`.
  std::optional<Entry> recall();
  void append(const Entry& entry, std::string_view line);
  /// Puts the draft in the output's place.
  void finish();
  [[noreturn]] void refuse_to_resume(const std::string& cause) const;

 private:
  void start_afresh(const Origin& origin);

  std::string output_;
  std::string header_;
  OpenFile journal_;
  std::optional<OpenFile> part_;
  std::uint64_t journal_bytes_ = 0;
  std::uint64_t part_bytes_ = 0;
};

}  // namespace stowkit::batch
