<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-rankscope">
    <comment>Rankscope workspace</comment>
    <sub-class-of type="application/zip"/>
    <icon name="rankscope"/>
    <glob pattern="*.rankscope"/>
  </mime-type>
</mime-info>
