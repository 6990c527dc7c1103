<!-- The solver's source and waveform. A property that belongs to another choice is hidden, and has no effect. -->
<ServerManagerConfiguration>
  <ProxyGroup name="motwave_internal">
    <Proxy name="SourceSettings" class="vtkMotWaveSettings"
           base_proxygroup="motwave_internal" base_proxyname="MarchSettings">
      <StringVectorProperty name="Source" command="SetText" initial_string="source" number_of_elements="1"
                            default_values="plane-wave">
        <StringListDomain name="list">
          <String value="plane-wave"/>
          <String value="electric-dipole"/>
          <String value="magnetic-dipole"/>
        </StringListDomain>
        <Documentation>What sends the waveform.</Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="Incidence" command="SetByAngles" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry text="vectors" value="0"/>
          <Entry text="angles" value="1"/>
        </EnumerationDomain>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Source" value="plane-wave"/>
        </Hints>
        <Documentation>
          Whether the plane wave is given by where it goes, or by the angles that it comes from.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Direction" command="SetVector" initial_string="direction"
                            number_of_elements="3" default_values="0 0 1">
        <Documentation>The direction in which the pulse travels. Its length does not matter.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Polarization" command="SetVector" initial_string="polarization"
                            number_of_elements="3" default_values="1 0 0">
        <Documentation>The direction of the pulse's electric field, at right angles to its travel.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="FromTheta" label="From Theta (deg)" command="SetNumber" initial_string="from-theta"
                            number_of_elements="1" default_values="180">
        <Documentation>Where the wave comes from, as an angle from the z axis.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="FromPhi" label="From Phi (deg)" command="SetNumber" initial_string="from-phi"
                            number_of_elements="1" default_values="0">
        <Documentation>The same around the z axis, from the x axis.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="PolarizationAngle" label="Polarization Angle (deg)" command="SetNumber"
                            initial_string="polarization-angle" number_of_elements="1" default_values="0">
        <Documentation>The electric field's angle: 0 is V, along theta, and 90 is H, along phi.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="DipolePosition" label="Position" command="SetVector" initial_string="dipole-position"
                            number_of_elements="3" default_values="0 0 0">
        <Documentation>Where the dipole is, in metres.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="DipoleAxis" command="SetVector" initial_string="dipole-axis" number_of_elements="3"
                            default_values="0 0 1">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Source" values="electric-dipole magnetic-dipole"/>
        </Hints>
        <Documentation>The direction of the dipole's moment. Its length does not matter.</Documentation>
      </DoubleVectorProperty>

      <StringVectorProperty name="Waveform" command="SetText" initial_string="waveform" number_of_elements="1"
                            default_values="gaussian">
        <StringListDomain name="list">
          <String value="gaussian"/>
          <String value="derivative"/>
          <String value="modulated"/>
          <String value="sine"/>
          <String value="double-exponential"/>
          <String value="sampled"/>
        </StringListDomain>
        <Documentation>The course in time of the wave's field, or of the dipole's moment.</Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="CarrierFrequency" label="Carrier Frequency (MHz)" command="SetMegahertz"
                            initial_string="frequency" number_of_elements="1" default_values="0"
                            panel_widget="motwave_automatic">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Waveform" values="modulated sine"/>
        </Hints>
        <Documentation>
          The frequency of the sine, or the centre of the modulated pulse, in megahertz. Automatic (0) is half the
          highest that the mesh resolves.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Bandwidth" label="Bandwidth (MHz)" command="SetMegahertz" initial_string="bandwidth"
                            number_of_elements="1" default_values="0" panel_widget="motwave_automatic">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Waveform" value="modulated"/>
        </Hints>
        <Documentation>
          The full width of the spectrum at half its height, in megahertz. Automatic (0) is half the carrier frequency.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="RiseTime" label="Rise Time (ns)" command="SetNanoseconds" initial_string="rise"
                            number_of_elements="1" default_values="0" panel_widget="motwave_automatic">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Waveform" values="sine double-exponential"/>
        </Hints>
        <Documentation>
          The short time constant of exp(-t/fall) - exp(-t/rise), or how long the sine takes to start, in nanoseconds.
          Automatic (0) suits the fall or the mesh, or is three periods.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="FallTime" label="Fall Time (ns)" command="SetNanoseconds" initial_string="fall"
                            number_of_elements="1" default_values="0" panel_widget="motwave_automatic">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Waveform" value="double-exponential"/>
        </Hints>
        <Documentation>The long time constant in nanoseconds. Automatic (0) is 15 times the rise.</Documentation>
      </DoubleVectorProperty>

      <StringVectorProperty name="SampleFile" command="SetText" initial_string="samples" number_of_elements="1"
                            default_values="">
        <FileListDomain name="files"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Waveform" value="sampled"/>
        </Hints>
        <Documentation>
          A CSV file with a time and a value on each line. They are SI, unless a header such as "time (ns)" says
          otherwise. When the file changes, Apply reads it again.
        </Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="PulseDelay" label="Pulse Delay (ns)"
                            command="SetPulseDelay" number_of_elements="1" default_values="-1"
                            panel_widget="motwave_automatic">
        <Documentation>
          When the middle of a Gaussian, or time zero of another waveform, passes the origin or leaves the dipole, in
          nanoseconds. Automatic (-1) starts the pulse clear of the body.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="PeakField" label="Peak Field (V/m)" command="SetOptionalNumber"
                            initial_string="peak" number_of_elements="1" default_values="0"
                            panel_widget="motwave_automatic">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Source" value="plane-wave"/>
        </Hints>
        <Documentation>
          The wave's largest electric field. Automatic (0) is that of a Gaussian's amplitude, or of the samples, or else
          1 V/m.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Amplitude" label="Amplitude (V)" command="SetNumber" initial_string="amplitude"
                            number_of_elements="1" default_values="1" panel_visibility="advanced">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Source" value="plane-wave"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Waveform" value="gaussian"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="PeakField" value="0"/>
        </Hints>
        <Documentation>The pulse's electric field, integrated along its direction of travel, in volts.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="ElectricMoment" label="Electric Moment (C m)" command="SetOptionalNumber"
                            initial_string="electric-moment" number_of_elements="1" default_values="0"
                            panel_widget="motwave_automatic">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Source" value="electric-dipole"/>
        </Hints>
        <Documentation>The dipole's largest moment. Automatic (0) is that of the samples, or else 1e-9.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="MagneticMoment" label="Magnetic Moment (A m²)" command="SetOptionalNumber"
                            initial_string="magnetic-moment" number_of_elements="1" default_values="0"
                            panel_widget="motwave_automatic">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Source" value="magnetic-dipole"/>
        </Hints>
        <Documentation>The dipole's largest moment. Automatic (0) is that of the samples, or else 1.</Documentation>
      </DoubleVectorProperty>
    </Proxy>
  </ProxyGroup>
</ServerManagerConfiguration>
