#include "engine/model/worker.h"

#include <semaphore>

#include <gtest/gtest.h>

#include "engine/data/synthetic.h"

namespace rankscope {
namespace {

class TheWorker : public ::testing::Test {
 protected:
  using Errand = Worker::Errand;

  // Asks at each waking, as a window does.
  template <typename Ask>
  auto finish(Errand errand, const Ask& ask) {
    for (ask(); !worker.is_done(errand); ask()) wakings.acquire();
    return ask();
  }

  Model model{std::make_shared<const Dataset>(generate_dataset({.items = 50, .steps = 4, .metrics = 8}))};
  std::counting_semaphore<> wakings{0};
  Worker worker{model, [this] { wakings.release(); }};
};

TEST_F(TheWorker, HandsItsResultsOverAndKeepsFewOfThemButAlwaysTheOneOnShow) {
  const RankingOptions on_show{{{0}}};
  const auto shown = model.ranking(on_show);
  for (const std::uint32_t metric : {1, 2, 3, 4, 5, 6, 7}) {
    const RankingOptions wanted{{{metric}}};
    const auto made = finish(Errand::view, [&] {
      return worker.ask<Ranking>(Errand::view, wanted,
                                 [wanted](Model& own, Progress&, const auto& show) { show(own.ranking(wanted)); });
    });
    EXPECT_EQ(model.ranking(wanted), made);
    EXPECT_EQ(model.ranking(on_show), shown);
  }
  EXPECT_FALSE(model.has_ranking({{{1}}}));
}

TEST_F(TheWorker, ShowsAPreviewAndDropsWorkForAKeyThatIsNoLongerWanted) {
  const auto endless = [](Model& own, Progress& progress, const auto& show) {
    own.ranking({{{5}}});
    show(std::make_shared<const int>(1));
    for (;; std::this_thread::yield()) progress.throw_if_cancelled();
  };
  while (!worker.ask<int>(Errand::search, 'a', endless)) wakings.acquire();
  EXPECT_TRUE(worker.is_busy());

  const auto two = [](Model&, Progress&, const auto& show) { show(std::make_shared<const int>(2)); };
  EXPECT_EQ(*finish(Errand::findings, [&] { return worker.ask<int>(Errand::findings, 'a', two); }), 2);
  EXPECT_FALSE(worker.is_done(Errand::search)) << "errands run side by side";
  EXPECT_EQ(*finish(Errand::search, [&] { return worker.ask<int>(Errand::search, 'b', two); }), 2);
  EXPECT_FALSE(model.has_ranking({{{5}}}));
}

TEST_F(TheWorker, DoesNotRepeatWorkThatFailedUntilItIsForgotten) {
  std::atomic<int> runs = 0;
  const auto ask_and_wait = [&] {
    worker.ask<void>(Errand::view, 1, [&](Model&, Progress&, const auto&) {
      ++runs;
      throw std::runtime_error("no");
    });
    while (worker.is_busy()) wakings.acquire();
  };
  ask_and_wait();
  ask_and_wait();
  EXPECT_EQ(worker.job(Errand::view)->error(), "no");
  EXPECT_FALSE(worker.is_done(Errand::view));
  worker.forget(Errand::view);
  ask_and_wait();
  EXPECT_EQ(runs, 2);
}

}  // namespace
}  // namespace rankscope
