include(CMakePackageConfigHelpers)

install(TARGETS rankscope)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/datasets DESTINATION ${CMAKE_INSTALL_DATADIR}/rankscope)
install(FILES rankscope.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES rankscope.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES rankscope.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
configure_file(rankscope.1.in rankscope.1 @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/rankscope.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/CONTRIBUTING.md TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/rankscope)
install(TARGETS rankscope_library EXPORT rankscope)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/engine/api/include/ TYPE INCLUDE)
install(EXPORT rankscope FILE rankscope-config.cmake NAMESPACE rankscope:: DESTINATION ${package_folder})
write_basic_package_version_file(rankscope-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/rankscope-config-version.cmake DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Rankscope project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Explore thousands of ranked items over time")
set(CPACK_PACKAGE_DESCRIPTION "Gap charts, a ranking table, Colorslope and RankBrushers as linked OpenGL views,
with a command line for pictures, videos, DTW distances and t-SNE.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Drivers and fonts are loaded at run time, where dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libgl1, libegl-mesa0, libglx-mesa0, libgl1-mesa-dri, fonts-inter")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ffmpeg, fonts-noto-core, fonts-noto-cjk")
include(CPack)
