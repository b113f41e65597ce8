; The Windows installer. installer/package.py passes VERSION, BUNDLE, ICON and OUT.
; It installs for the current user, so it needs no administrator.
Unicode true
!include "MUI2.nsh"

Name "diaeditor"
OutFile "${OUT}"
RequestExecutionLevel user
InstallDir "$LOCALAPPDATA\Programs\diaeditor"
SetCompressor lzma

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\diaeditor"
!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\diaeditor.exe"
!insertmacro MUI_PAGE_LICENSE "${BUNDLE}\LICENSE"
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE "English"
!insertmacro MUI_LANGUAGE "Korean"

Section
  RMDir /r "$INSTDIR\_internal"  ; libraries of an earlier version
  SetOutPath "$INSTDIR"
  File /r "${BUNDLE}\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  CreateShortcut "$SMPROGRAMS\diaeditor.lnk" "$INSTDIR\diaeditor.exe"

  WriteRegStr HKCU "Software\Classes\.rdia" "" "diaeditor.diagram"
  WriteRegStr HKCU "Software\Classes\diaeditor.diagram" "" "diaeditor"
  WriteRegStr HKCU "Software\Classes\diaeditor.diagram\DefaultIcon" "" "$INSTDIR\diaeditor.exe,0"
  WriteRegStr HKCU "Software\Classes\diaeditor.diagram\shell\open\command" "" '"$INSTDIR\diaeditor.exe" "%1"'
  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayName" "diaeditor"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayIcon" "$INSTDIR\diaeditor.exe,0"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "UninstallString" '"$INSTDIR\uninstall.exe"'
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"  ; file associations have changed
SectionEnd

; Only what was installed goes: a user may have saved diagrams in this folder.
Section "Uninstall"
  RMDir /r "$INSTDIR\_internal"
  Delete "$INSTDIR\diaeditor.exe"
  Delete "$INSTDIR\diaeditor-cli.exe"
  Delete "$INSTDIR\LICENSE"
  Delete "$INSTDIR\THIRD-PARTY-NOTICES.txt"
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\diaeditor.lnk"
  DeleteRegKey HKCU "Software\Classes\.rdia"
  DeleteRegKey HKCU "Software\Classes\diaeditor.diagram"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
SectionEnd
