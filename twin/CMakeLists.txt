# These are targets of their own that link only the simulator, so that they cannot name a threat or
# a scenario.
add_subdirectory(learning)
add_subdirectory(link)
dronetwin_folder(twin USES dronetwin_checkers dronetwin_learning dronetwin_link
  SOURCES
    belief.cpp driver.cpp ensemble.cpp exchange.cpp follower.cpp twin_past.cpp lockstep.cpp
    manager.cpp manager_settings.cpp metrics.cpp
    model_values.cpp observation.cpp observed_source.cpp outside_twin.cpp rule.cpp scenario.cpp
    scorecard.cpp senders_copy.cpp setup.cpp simulated_source.cpp threats.cpp tuner.cpp twin.cpp update.cpp
    update_merge.cpp worlds.cpp
    kinds/ensemble.cpp kinds/hold.cpp kinds/learning.cpp kinds/replica.cpp)
