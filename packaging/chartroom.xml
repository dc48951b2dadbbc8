<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-chartroom-grammar">
    <comment>Grammar</comment>
    <sub-class-of type="text/plain"/>
    <icon name="chartroom"/>
    <!-- Not *.cfg, which most programs use for their settings. -->
    <glob pattern="*.grammar"/>
    <glob pattern="*.fcfg"/>
    <glob pattern="*.pcfg"/>
  </mime-type>
  <mime-type type="text/x-chartroom-lesson">
    <comment>Chartroom lesson</comment>
    <sub-class-of type="text/plain"/>
    <icon name="chartroom"/>
    <glob pattern="*.lesson"/>
  </mime-type>
</mime-info>
