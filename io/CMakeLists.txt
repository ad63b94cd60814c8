dronetwin_folder(io USES dronetwin_studies fmt::fmt nlohmann_json::nlohmann_json
  WITH yaml-cpp::yaml-cpp pugixml::pugixml)
target_compile_definitions(dronetwin_io PRIVATE DRONETWIN_VERSION="${PROJECT_VERSION}")

include(${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
dronetwin_embed_scenes(dronetwin_io)
