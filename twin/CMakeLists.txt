# A target of its own that links only the simulator, so that it cannot name a threat or a scenario.
add_subdirectory(learning)
dronetwin_folder(twin USES dronetwin_checkers dronetwin_learning
  SOURCES
    driver.cpp ensemble.cpp follower.cpp lockstep.cpp manager.cpp manager_settings.cpp metrics.cpp
    model_values.cpp observation.cpp observed_source.cpp outside_twin.cpp rule.cpp scenario.cpp
    scorecard.cpp setup.cpp simulated_source.cpp threats.cpp tuner.cpp twin.cpp update.cpp
    update_merge.cpp worlds.cpp
    kinds/ensemble.cpp kinds/hold.cpp kinds/learning.cpp kinds/replica.cpp)
