<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="kiln">
  <!-- The values are those of AdwColorScheme. -->
  <enum id="app.kiln.Kiln.ColorScheme">
    <value nick="system" value="0"/>
    <value nick="light" value="1"/>
    <value nick="dark" value="4"/>
  </enum>
  <schema id="app.kiln.Kiln" path="/app/kiln/Kiln/">
    <key name="color-scheme" enum="app.kiln.Kiln.ColorScheme">
      <default>'system'</default>
      <summary>Light or dark style</summary>
    </key>
    <key name="window-size" type="(ii)">
      <default>(1280, 720)</default>
      <summary>Width and height of a new window</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether a new window is maximised</summary>
    </key>
    <key name="show-orders" type="b">
      <default>true</default>
      <summary>Show the order list</summary>
    </key>
    <key name="show-instruments" type="b">
      <default>true</default>
      <summary>Show the instrument list</summary>
    </key>
    <key name="show-piano" type="b">
      <default>true</default>
      <summary>Show the piano</summary>
    </key>
    <key name="recent-files" type="as">
      <default>[]</default>
      <summary>Addresses of the files used last, newest first</summary>
    </key>
  </schema>
</schemalist>
