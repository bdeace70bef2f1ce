<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="audio/x-fur">
    <comment>Furnace song</comment>
    <magic><match type="string" offset="0" value="-Furnace module-"/></magic>
    <glob pattern="*.fur"/>
  </mime-type>
  <mime-type type="audio/x-fui">
    <comment>Furnace instrument</comment>
    <magic>
      <match type="string" offset="0" value="FINS"/>
      <match type="string" offset="0" value="-Furnace instr.-"/>
    </magic>
    <glob pattern="*.fui"/>
  </mime-type>
  <mime-type type="audio/x-fuw">
    <comment>Furnace wavetable</comment>
    <magic><match type="string" offset="0" value="-Furnace waveta-"/></magic>
    <glob pattern="*.fuw"/>
  </mime-type>
  <mime-type type="audio/x-atari-future-composer">
    <comment>Atari Future Composer</comment>
    <glob pattern="*.fc"/>
  </mime-type>
  <mime-type type="audio/x-funktracker">
    <comment>Funktracker module</comment>
    <glob pattern="*.fnk"/>
    <glob pattern="*.funk"/>
  </mime-type>
</mime-info>
