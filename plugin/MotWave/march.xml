<!-- The settings of every filter that marches. Each proxy of settings adds to the one that it is based on. -->
<ServerManagerConfiguration>
  <ProxyGroup name="motwave_internal">
    <Proxy name="MarchSettings" class="vtkMotWaveSettings">
      <DoubleVectorProperty name="PulseWidth" label="Pulse Width (m)"
                            command="SetOptionalNumber" initial_string="width" number_of_elements="1"
                            default_values="0"
                            panel_widget="motwave_automatic">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Waveform" values="gaussian derivative"/>
        </Hints>
        <Documentation>
          The width of the Gaussian pulse, as a length in metres. Automatic (0) picks the shortest that the mesh
          resolves.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="TimeStep" label="Time Step (ns)"
                            command="SetNanoseconds" initial_string="dt" number_of_elements="1" default_values="0"
                            panel_widget="motwave_automatic">
        <Documentation>The time step in nanoseconds. Automatic (0) suits the mesh and any pulse.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="NumberOfSteps" label="Number of Steps"
                         command="SetOptionalNumber" initial_string="steps" number_of_elements="1" default_values="0"
                         panel_widget="motwave_automatic">
        <Documentation>
          The number of time steps. Automatic (0) marches until the results have settled, or to a cap.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="TimeOrder" label="Time Order" command="SetOptionalNumber" initial_string="time-order"
                         number_of_elements="1" default_values="0" panel_visibility="advanced"
                         panel_widget="motwave_automatic">
        <Documentation>
          The order of the basis in time: 1, 2 or 3, where 1 is hat functions. Automatic (0) is 2, but 1 if a
          formulation other than qhp-hybrid is named.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="TimeBasis" command="SetText" initial_string="time-basis" number_of_elements="1"
                            default_values="automatic" panel_visibility="advanced">
        <StringListDomain name="list">
          <String value="automatic"/>
          <String value="lagrange"/>
          <String value="damped"/>
        </StringListDomain>
        <Documentation>
          Damped makes order 2 stable at any time step. Automatic takes it for qhp-hybrid and qhp-efie at that order.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="RefineMesh" command="SetRefineMesh" number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Formulation" value="automatic"/>
        </Hints>
        <Documentation>
          Splits the triangles of a mesh that is too coarse for its shape or for the waveform. With a named formulation
          the mesh always stays as it is.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Check" label="Check by a Finer Run" command="SetCheck" number_of_elements="1"
                         default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Also solves with half the edges and half the time step, and says in the summary how far each result moved.
          That takes some 20 to 30 times as long.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="Formulation" command="SetText" initial_string="formulation"
                            number_of_elements="1" default_values="automatic">
        <StringListDomain name="list">
          <String value="automatic"/>
          <String value="qhp-hybrid"/>
          <String value="qhp-cfie"/>
          <String value="qhp-efie"/>
          <String value="qhp-mfie"/>
          <String value="efie"/>
          <String value="mfie"/>
          <String value="cfie"/>
        </StringListDomain>
        <Documentation>
          The integral equation. Automatic is qhp-cfie on thick, closed and well-shaped bodies, and qhp-hybrid on all
          others. The classical efie, mfie and cfie are there for comparison, and can leave a false current.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="GlobalLoops" command="SetText" initial_string="global-loops"
                            number_of_elements="1" default_values="constrained" panel_visibility="advanced">
        <StringListDomain name="list">
          <String value="constrained"/>
          <String value="free"/>
        </StringListDomain>
        <Documentation>
          Whether the currents around a body's handles get equations of their own, or are left free as in the published
          scheme.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="Operators" command="SetText" initial_string="operators" number_of_elements="1"
                            default_values="automatic" panel_visibility="advanced">
        <StringListDomain name="list">
          <String value="automatic"/>
          <String value="banded"/>
          <String value="grid"/>
        </StringListDomain>
        <Documentation>
          Banded integrates every pair of triangles exactly. Grid sends the far pairs through FFTs, for large meshes.
          Automatic takes the quicker one that fits in memory.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="GridAccuracy" command="SetText" initial_string="grid-accuracy"
                            number_of_elements="1" default_values="normal" panel_visibility="advanced">
        <StringListDomain name="list">
          <String value="low"/>
          <String value="normal"/>
          <String value="high"/>
        </StringListDomain>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Operators" values="automatic grid"/>
        </Hints>
        <Documentation>How closely grid operators follow the exact ones.</Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="Tolerance" command="SetNumber" initial_string="tolerance" number_of_elements="1"
                            default_values="1e-6" panel_visibility="advanced">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Operators" values="automatic grid"/>
        </Hints>
        <Documentation>With grid operators, the relative residual to which each step is solved.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="MaxIterations" command="SetNumber" initial_string="max-iterations"
                         number_of_elements="1" default_values="600" panel_visibility="advanced">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Operators" values="automatic grid"/>
        </Hints>
        <Documentation>
          With grid operators, the solve fails at a step that needs more iterations than this.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="Precision" command="SetText" initial_string="precision" number_of_elements="1"
                            default_values="automatic" panel_visibility="advanced">
        <StringListDomain name="list">
          <String value="automatic"/>
          <String value="mixed"/>
          <String value="double"/>
        </StringListDomain>
        <Documentation>
          The arithmetic of the march. Mixed and automatic use single precision where that is harmless, which is quicker.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="Threads" label="Threads"
                         command="SetOptionalNumber" initial_string="threads" number_of_elements="1"
                         default_values="0" panel_visibility="advanced"
                         panel_widget="motwave_automatic">
        <Documentation>The number of threads. Automatic (0) uses one for each processor.</Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="MaxMemory" label="Memory Limit" command="SetText" initial_string="max-memory"
                            number_of_elements="1" default_values="automatic" panel_visibility="advanced">
        <Documentation>
          A size such as 4GiB. A job that needs more is refused. Automatic is what the machine has available.
        </Documentation>
      </StringVectorProperty>
    </Proxy>
  </ProxyGroup>
</ServerManagerConfiguration>
