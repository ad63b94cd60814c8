#include "studies/run/state_file.hpp"

#include "io/scene/write.hpp"
#include "studies/run/options.hpp"

namespace dronetwin {
namespace {

/// The arguments may be those of any study, so no other option of a run is looked up in them.
struct StateFileOptions : OptionTable {
  using OptionTable::OptionTable;

  Given save_state = add(save_state_option());
};

}  // namespace

StateFile::StateFile(const Arguments& arguments, const Context& context) {
  const Given name = StateFileOptions(arguments).save_state;
  if (!name) return;
  if (context.folder && context.folder->claims(name->text()))
    name->expected("another name than one of the files of --out");
  file_.emplace(named_as(".yaml", name->text()));
}

void StateFile::save(const Lockstep& worlds) {
  if (!file_) return;
  file_->write(scenario_yaml(worlds.saved()));
  file_->commit();
}

}  // namespace dronetwin
