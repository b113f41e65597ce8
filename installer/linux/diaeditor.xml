<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-rdia">
    <comment>Train diagram</comment>
    <comment xml:lang="ko">열차운행도표</comment>
    <sub-class-of type="application/json"/>
    <icon name="diaeditor"/>
    <glob pattern="*.rdia"/>
  </mime-type>
</mime-info>
