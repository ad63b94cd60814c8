#include "cli/commands.hpp"

int main(int argc, char** argv) {
  return dronetwin::run_program(dronetwin::dronetwin_program(), argc, argv);
}
