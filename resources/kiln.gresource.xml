<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <!-- Every style sheet listed here is loaded. -->
  <gresource prefix="/app/kiln/Kiln">
    <file>assets.css</file>
    <file>icons/scalable/actions/kiln-instrument-symbolic.svg</file>
    <file>icons/scalable/actions/kiln-line-symbolic.svg</file>
    <file>icons/scalable/actions/kiln-range-symbolic.svg</file>
    <file>icons/scalable/actions/kiln-sample-symbolic.svg</file>
    <file>icons/scalable/actions/kiln-snap-symbolic.svg</file>
    <file>icons/scalable/actions/kiln-wave-symbolic.svg</file>
    <file>demos/cooling-rack.fur</file>
    <file>demos/ember-run.fur</file>
    <file>demos/first-firing.fur</file>
    <file>demos/salt-glaze.fc</file>
    <file>demos/slip-casting.fnk</file>
    <file>icons/scalable/actions/kiln-clone-symbolic.svg</file>
    <file>icons/scalable/actions/kiln-metronome-symbolic.svg</file>
    <file>icons/scalable/apps/app.kiln.Kiln.svg</file>
    <file>export-dialog.ui</file>
    <file>instrument-settings.css</file>
    <file>instrument.css</file>
    <file>macros.css</file>
    <file>icons/scalable/actions/kiln-library-symbolic.svg</file>
    <file>library.css</file>
    <file>library.ui</file>
    <file>pattern.css</file>
    <file>pattern-bar.ui</file>
    <file>song-general.ui</file>
    <file>song.css</file>
    <file>start-page.ui</file>
    <file>style.css</file>
    <file>style-dark.css</file>
    <file>window.ui</file>
  </gresource>
</gresources>
