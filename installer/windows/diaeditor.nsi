; The Windows installer. installer/windows_setup.py passes VERSION, BUNDLE, LISTING, SIZE_KB, ICON, COMPRESSOR and OUT.
; It installs for the current user, so it needs no administrator. It speaks the language of Windows.
SetCompressor ${COMPRESSOR}
; Debian's NSIS can make a 64-bit installer, which a Wine without 32-bit libraries needs. NSIS for Windows cannot.
!if /FileExists "${NSISDIR}/Stubs/zlib-amd64-unicode"
  Target amd64-unicode
!else
  Target x86-unicode
!endif
!include "MUI2.nsh"
!include "LogicLib.nsh"
!include "TextFunc.nsh"

Name "diaeditor ${VERSION}"
BrandingText "diaeditor ${VERSION}"
OutFile "${OUT}"
RequestExecutionLevel user
ManifestDPIAware true
AllowSkipFiles off

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\diaeditor"
!define FILE_KIND "diaeditor.diagram"
!define INSTALLED_FILES "$INSTDIR\installed-files.txt"
!define EXIT_EDITOR_RUNNING 3
InstallDir "$LOCALAPPDATA\Programs\diaeditor"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" "InstallLocation"

VIProductVersion "${VERSION}.0"
VIAddVersionKey /LANG=0 "ProductName" "diaeditor"
VIAddVersionKey /LANG=0 "FileDescription" "diaeditor setup"
VIAddVersionKey /LANG=0 "FileVersion" "${VERSION}"
VIAddVersionKey /LANG=0 "ProductVersion" "${VERSION}"
VIAddVersionKey /LANG=0 "LegalCopyright" "MIT License"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\diaeditor.exe"
!insertmacro MUI_PAGE_WELCOME  ; the MIT licence asks for no agreement; it is installed as LICENSE
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE "English"
!insertmacro MUI_LANGUAGE "Korean"

LangString KindName ${LANG_ENGLISH} "Train diagram"
LangString KindName ${LANG_KOREAN} "열차운행도표"
LangString StillRunning ${LANG_ENGLISH} "diaeditor is running. Save your work, close it, and press Retry."
LangString StillRunning ${LANG_KOREAN} "diaeditor가 실행 중입니다. 작업을 저장하고 닫은 뒤 다시 시도하십시오."

; Windows lets nobody write to a running program. The editor is never ended from here: it may hold unsaved work.
!macro WaitUntilClosed PROGRAM
  ${DoWhile} ${FileExists} "$INSTDIR\${PROGRAM}"
    ClearErrors
    FileOpen $0 "$INSTDIR\${PROGRAM}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(StillRunning)" /SD IDCANCEL IDCANCEL`
      SetErrorLevel ${EXIT_EDITOR_RUNNING}
      Quit
    ${EndIf}
  ${Loop}
!macroend

; Only what the installed version listed goes: a user may have saved diagrams here, even beside the samples.
!macro RemoveInstalledFiles
  !insertmacro WaitUntilClosed "diaeditor.exe"
  !insertmacro WaitUntilClosed "diaeditor-cli.exe"
  ClearErrors
  FileOpen $0 "${INSTALLED_FILES}" r
  ${IfNot} ${Errors}
    ${Do}
      ClearErrors
      FileReadUTF16LE $0 $1
      ${IfThen} ${Errors} ${|} ${Break} ${|}
      ${TrimNewLines} $1 $1
      Delete "$INSTDIR\$1"
      RMDir "$INSTDIR\$1"  ; only if it is an empty folder
    ${Loop}
    FileClose $0
    Delete "${INSTALLED_FILES}"
  ${ElseIf} ${FileExists} "$INSTDIR\diaeditor.exe"
    RMDir /r "$INSTDIR\_internal"  ; version 0.1 kept no list
  ${EndIf}
!macroend

!macro AnnounceAssociations
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Section
  !insertmacro RemoveInstalledFiles
  SetOutPath "$INSTDIR"
  File "${LISTING}"  ; first, so that an interrupted installation is cleared by the next
  File /r "${BUNDLE}\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  SetOutPath "$DOCUMENTS"  ; where the editor starts
  CreateShortcut "$SMPROGRAMS\diaeditor.lnk" "$INSTDIR\diaeditor.exe"

  WriteRegStr HKCU "Software\Classes\.rdia" "" "${FILE_KIND}"
  WriteRegStr HKCU "Software\Classes\${FILE_KIND}" "" "$(KindName)"
  WriteRegStr HKCU "Software\Classes\${FILE_KIND}\DefaultIcon" "" "$INSTDIR\diaeditor.exe,0"
  WriteRegStr HKCU "Software\Classes\${FILE_KIND}\shell\open\command" "" '"$INSTDIR\diaeditor.exe" "%1"'
  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayName" "diaeditor"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayIcon" "$INSTDIR\diaeditor.exe,0"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "InstallLocation" "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL_KEY}" "UninstallString" '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${UNINSTALL_KEY}" "QuietUninstallString" '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" "EstimatedSize" ${SIZE_KB}
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" "NoModify" 1
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" "NoRepair" 1
  !insertmacro AnnounceAssociations
SectionEnd

; The settings and recovery files, in $LOCALAPPDATA\diaeditor, stay.
Section "Uninstall"
  !insertmacro RemoveInstalledFiles
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\diaeditor.lnk"
  ReadRegStr $0 HKCU "Software\Classes\.rdia" ""
  ${If} $0 == "${FILE_KIND}"  ; another program may have taken the ending since
    DeleteRegKey HKCU "Software\Classes\.rdia"
  ${EndIf}
  DeleteRegKey HKCU "Software\Classes\${FILE_KIND}"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
  !insertmacro AnnounceAssociations
SectionEnd
