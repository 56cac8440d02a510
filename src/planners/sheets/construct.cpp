#include "planners/sheets/construct.hpp"

#include <map>

#include "flat/room.hpp"
#include "planners/sheets/balance.hpp"
#include "planners/sheets/filler.hpp"

namespace stowkit::sheets {
namespace {

std::vector<flat::Point> rooms_of(const flat::Model& model, const Loads& seeds, Stock stock) {
  const std::vector<int> unused = stock_left(model, seeds);
  std::vector<flat::Point> rooms;
  for (std::size_t i = 0; i < model.sheets.size(); ++i) {
    const int count = model.sheets[i].count;
    if (stock == Stock::any ? count > 0 : unused[i] < count) rooms.push_back(flat::most_room(model, model.sheets[i]));
  }
  return rooms;
}

class Construction {
 public:
  Construction(const Desk& desk, const Loads& seeds, Stock stock, const Recipe& recipe, Budget& budget)
      : desk_(desk),
        model_(desk.model()),
        recipe_(recipe),
        budget_(budget),
        random_(recipe.seed),
        stencils_(model_, recipe.grain, rooms_of(model_, seeds, stock)),
        loads_(seeds),
        wants_(wants_of(model_, draft_of(model_, seeds), recipe)),
        homes_(homes_of_groups(model_, seeds)),
        stock_(stock == Stock::any ? stock_left(model_, seeds) : std::vector<int>(model_.sheets.size())) {
    for (const flat::Sheet& sheet : model_.sheets) {
      favours_.push_back(recipe.is_first ? 1 : random_.real(0.95, 1.05));
      areas_.push_back(flat::most_area(model_, sheet));
    }
    budget.spend(1000 + 500 * std::ssize(model_.parts));
  }

  Draft run() {
    for (int index = 0; index < std::ssize(loads_) && !recipe_.must_stop(budget_); ++index) {
      if (wants_.empty() && is_balanced(model_, loads_[index])) continue;
      Filling filling = fill(loads_[index], index);
      take(filling, index);
      loads_[index] = std::move(filling.load);
      drop_served_wants();
    }
    while (!wants_.empty() && !recipe_.must_stop(budget_) && open_sheet()) drop_served_wants();
    if (finish_ && (!wants_.empty() || finish_->cost < cost_)) {
      loads_.resize(finish_->after);
      loads_.push_back(std::move(finish_->load));
    }
    return draft_of(model_, std::move(loads_));
  }

 private:
  /// A sheet that would have taken all that was left after that many loads.
  struct Finish {
    std::size_t after = 0;
    flat::Load load;
    double cost = 0;
  };

  /// Takes the last parts off again while the load cannot be balanced.
  Filling fill(const flat::Load& start, int index) {
    Filling filling = fill_sheet(stencils_, start, {wants_, homes_, index}, recipe_, budget_);
    std::vector<int>& sources = filling.sources;
    const auto group_of = [&](int source) {
      return wants_[source].tier == Want::Tier::required ? model_.parts[wants_[source].part].group : -1;
    };
    for (std::size_t step = sources.size() / 8 + 1;; step += (step + 1) / 2) {
      const Work work = recipe_.balancing_work(filling.load.puts.size());
      if (bring_into_balance(desk_, filling.load, work, budget_, random_.next()) || sources.empty()) return filling;
      std::size_t kept = sources.size() - std::min(step, (sources.size() + 1) / 2);
      while (kept > 0 && group_of(sources[kept]) >= 0 && group_of(sources[kept]) == group_of(sources[kept - 1])) --kept;
      sources.resize(budget_.interrupted() ? 0 : kept);
      filling.load.puts.resize(start.puts.size() + sources.size());
    }
  }

  void take(const Filling& filling, int index) {
    for (const int source : filling.sources) {
      --wants_[source].copies;
      if (const int group = model_.parts[wants_[source].part].group; group >= 0) homes_[group] = index;
    }
  }

  void drop_served_wants() {
    for (const Want& want : wants_) {
      if (want.copies == 0 && want.tier == Want::Tier::required) stencils_.forget(want.part);
    }
    std::erase_if(wants_, [](const Want& want) { return want.copies == 0; });
  }

  /// The kinds of sheet to try next: the largest, or where they cost, the best buys and the least that might take all.
  std::vector<int> kinds_to_try() const {
    std::vector<int> kinds;
    for (int sheet = 0; sheet < std::ssize(stock_); ++sheet) {
      if (stock_[sheet] > 0) kinds.push_back(sheet);
    }
    const bool has_costs = model_.objective == Objective::min_cost;
    double area = 0;
    for (const Want& want : wants_) area += want.copies * model_.parts[want.part].area;
    std::ranges::stable_sort(kinds, {}, [&](int sheet) {
      if (!has_costs) return -areas_[sheet] * std::pow(favours_[sheet], 20);
      return model_.sheets[sheet].cost / std::min(areas_[sheet] * favours_[sheet], area / recipe_.fill);
    });
    kinds.resize(std::min<std::size_t>(kinds.size(), has_costs ? 3 + recipe_.level : 1));
    return kinds;
  }

  bool open_sheet() {
    const std::vector<int> kinds = kinds_to_try();
    std::optional<Filling> best;
    double best_price = flat::kEndless;
    for (const int sheet : kinds) {
      Filling filling = fill(empty_load(model_, sheet), static_cast<int>(loads_.size()));
      if (filling.sources.empty()) {
        stock_[sheet] = 0;
        continue;
      }
      note_if_last(filling);
      const double price = model_.sheets[sheet].cost / (area_on(model_, filling.load) * favours_[sheet]);
      if (price >= best_price) continue;
      best_price = price;
      best = std::move(filling);
    }
    if (best) add_while_wanted(*best);
    return !kinds.empty();
  }

  void note_if_last(const Filling& filling) {
    std::size_t copies = 0;
    for (const Want& want : wants_) copies += want.copies;
    const double cost = cost_ + model_.sheets[filling.load.sheet].cost;
    if (filling.sources.size() == copies && (!finish_ || cost < finish_->cost)) {
      finish_ = Finish{loads_.size(), filling.load, cost};
    }
  }

  /// Uses the same nest again while there are parts for it.
  void add_while_wanted(const Filling& filling) {
    std::map<int, int> uses;
    for (const int source : filling.sources) ++uses[source];
    int times = stock_[filling.load.sheet];
    for (const auto& [source, copies] : uses) {
      times = std::min(times, model_.parts[wants_[source].part].group >= 0 ? 1 : wants_[source].copies / copies);
    }
    for (int time = 0; time < times && (time == 0 || !budget_.interrupted()); ++time) {
      take(filling, static_cast<int>(loads_.size()));
      loads_.push_back(filling.load);
      --stock_[filling.load.sheet];
      cost_ += model_.sheets[filling.load.sheet].cost;
    }
  }

  const Desk& desk_;
  const flat::Model& model_;
  const Recipe& recipe_;
  Budget& budget_;
  Random random_;
  first_nest::Stencils stencils_;
  Loads loads_;
  std::vector<Want> wants_;
  std::vector<int> homes_;
  std::vector<int> stock_;
  std::vector<double> favours_;
  std::vector<double> areas_;
  double cost_ = 0;  ///< of the sheets opened
  std::optional<Finish> finish_;
};

}  // namespace

Draft construct(const Desk& desk, const Loads& seeds, Stock stock, const Recipe& recipe, Budget& budget) {
  return Construction(desk, seeds, stock, recipe, budget).run();
}

}  // namespace stowkit::sheets
