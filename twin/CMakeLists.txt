dronetwin_folder(twin USES dronetwin_checkers)
