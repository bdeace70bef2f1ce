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
    <key name="play-while-drawing" type="b">
      <default>true</default>
      <summary>Hold a note while a wavetable is drawn</summary>
    </key>
    <key name="snap-loops" type="b">
      <default>true</default>
      <summary>Move the ends of a sample’s loop to zero crossings</summary>
    </key>
    <key name="show-piano" type="b">
      <default>true</default>
      <summary>Show the piano</summary>
    </key>
    <key name="show-scopes" type="b">
      <default>false</default>
      <summary>Show the master scope, the spectrum and the tuner</summary>
    </key>
    <key name="show-channel-scopes" type="b">
      <default>true</default>
      <summary>Show a scope in each channel's header</summary>
    </key>
    <key name="audio-device" type="s">
      <default>''</default>
      <summary>Name of the sound device, or empty for the system's default</summary>
    </key>
    <key name="audio-rate" type="i">
      <range min="0" max="384000"/>
      <default>0</default>
      <summary>Sample rate in hertz, or 0 for the device's own</summary>
    </key>
    <key name="audio-buffer" type="i">
      <range min="32" max="4096"/>
      <default>256</default>
      <summary>Frames in each audio buffer</summary>
    </key>
    <key name="preview-mono" type="b">
      <default>false</default>
      <summary>Whether the keys play one note at a time</summary>
    </key>
    <key name="midi-ignored-inputs" type="as">
      <default>[]</default>
      <summary>Names of the MIDI inputs that are not listened to</summary>
    </key>
    <key name="midi-channel" type="i">
      <range min="0" max="16"/>
      <default>0</default>
      <summary>The MIDI channel whose notes are played, or 0 for all</summary>
    </key>
    <key name="midi-map-channels" type="b">
      <default>false</default>
      <summary>Whether each MIDI channel writes into the song's channel of the same number</summary>
    </key>
    <key name="midi-velocity" type="b">
      <default>true</default>
      <summary>Whether velocity sets a note's volume</summary>
    </key>
    <key name="midi-velocity-curve" type="i">
      <range min="-2" max="2"/>
      <default>0</default>
      <summary>How hard a key must be struck for a loud note</summary>
    </key>
    <key name="midi-bend-range" type="i">
      <range min="0" max="12"/>
      <default>2</default>
      <summary>Semitones of a full pitch bend</summary>
    </key>
    <key name="midi-program-change" type="b">
      <default>true</default>
      <summary>Whether a program change chooses the instrument</summary>
    </key>
    <key name="midi-key-values" type="b">
      <default>false</default>
      <summary>Whether MIDI keys type digits while the cursor is in a column of numbers</summary>
    </key>
    <key name="midi-bindings" type="a{ss}">
      <default>{}</default>
      <summary>The action or value that each learnt key, controller or program is bound to</summary>
    </key>
    <key name="midi-output" type="s">
      <default>''</default>
      <summary>Name of the MIDI output, or empty for none</summary>
    </key>
    <key name="midi-send-notes" type="b">
      <default>true</default>
      <summary>Send the song's notes</summary>
    </key>
    <key name="midi-send-programs" type="b">
      <default>false</default>
      <summary>Send instrument numbers as program changes</summary>
    </key>
    <key name="midi-send-timecode" type="i">
      <range min="-1" max="3"/>
      <default>-1</default>
      <summary>Send no timecode (-1), or 24 (0), 25 (1), 29.97 (2) or 30 (3) frames a second</summary>
    </key>
    <key name="midi-send-clock" type="b">
      <default>false</default>
      <summary>Send clock, start and stop</summary>
    </key>
    <key name="key-bindings" type="a{ss}">
      <default>{}</default>
      <summary>The keys of each action that does not have its usual ones</summary>
    </key>
    <key name="export-format" type="s">
      <default>'wav'</default>
      <summary>Extension of the format that was exported last</summary>
    </key>
    <key name="library-folders" type="aay">
      <default>[]</default>
      <summary>Folders whose instruments the library lists</summary>
    </key>
    <key name="pattern-font" type="s">
      <default>''</default>
      <summary>Font of the pattern, or empty for the usual one</summary>
    </key>
    <key name="pattern-colors" type="a{ss}">
      <default>{}</default>
      <summary>Colours of the pattern that replace the usual ones, by name</summary>
    </key>
    <key name="pattern-flats" type="b">
      <default>false</default>
      <summary>Show flats in place of sharps</summary>
    </key>
    <key name="pattern-german-notes" type="b">
      <default>false</default>
      <summary>Show H in place of B</summary>
    </key>
    <key name="pattern-edge" type="i">
      <range min="0" max="2"/>
      <default>0</default>
      <summary>At the end of a pattern the cursor goes on (0), wraps (1) or stops (2)</summary>
    </key>
    <key name="pattern-wrap-across" type="b">
      <default>false</default>
      <summary>Whether the cursor wraps from the last channel to the first</summary>
    </key>
    <key name="pattern-lock-order" type="b">
      <default>false</default>
      <summary>Whether the cursor and the selection stay within one order</summary>
    </key>
    <key name="pattern-page-rows" type="i">
      <range min="1" max="256"/>
      <default>16</default>
      <summary>Rows of Page Up and Page Down</summary>
    </key>
    <key name="pattern-shift-digits" type="b">
      <default>false</default>
      <summary>Whether the first digit too shifts in from the right</summary>
    </key>
    <key name="pattern-after-effect" type="i">
      <range min="0" max="2"/>
      <default>0</default>
      <summary>After an effect's value the cursor goes down to the code (0), down (1) or right (2)</summary>
    </key>
    <key name="pattern-drag-selection" type="b">
      <default>true</default>
      <summary>Whether dragging a selection moves it</summary>
    </key>
    <key name="pattern-offer-effects" type="b">
      <default>true</default>
      <summary>List effects by name while one is typed</summary>
    </key>
    <key name="pattern-masks" type="a{su}">
      <default>{}</default>
      <summary>The kinds of column that each operation leaves alone, a bit each</summary>
    </key>
    <key name="chord-input" type="b">
      <default>false</default>
      <summary>Whether keys that are held together spread across channels</summary>
    </key>
    <key name="record-note-offs" type="b">
      <default>true</default>
      <summary>Whether a key that comes up during playback ends its note</summary>
    </key>
    <key name="follow-orders" type="b">
      <default>true</default>
      <summary>Whether the order list scrolls with playback</summary>
    </key>
    <key name="show-hex-pad" type="b">
      <default>false</default>
      <summary>Show buttons for hex digits under the pattern</summary>
    </key>
    <key name="roll-ghosts" type="b">
      <default>true</default>
      <summary>Show the other channels in the piano roll</summary>
    </key>
    <key name="recent-files" type="as">
      <default>[]</default>
      <summary>Addresses of the files used last, newest first</summary>
    </key>
  </schema>
</schemalist>
