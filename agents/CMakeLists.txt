dronetwin_folder(agents USES Boost::headers)
