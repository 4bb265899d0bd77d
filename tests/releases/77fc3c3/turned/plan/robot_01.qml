<qgis version="3.22.0" styleCategories="Symbology|Labeling" labelsEnabled="0">
  <renderer-v2 type="categorizedSymbol" attr="kind">
    <categories>
      <category value="work" label="work" symbol="work" render="true" />
      <category value="transit" label="transit" symbol="transit" render="true" />
    </categories>
    <symbols>
      <symbol type="line" name="work" alpha="1" clip_to_extent="1">
        <layer class="SimpleLine" enabled="1">
          <Option type="Map">
            <Option type="QString" name="line_color" value="0,114,178,255" />
            <Option type="QString" name="line_style" value="solid" />
            <Option type="QString" name="line_width" value="0.5" />
            <Option type="QString" name="joinstyle" value="round" />
            <Option type="QString" name="capstyle" value="flat" />
          </Option>
        </layer>
        <layer class="MarkerLine" enabled="1">
          <Option type="Map">
            <Option type="QString" name="placement" value="interval" />
            <Option type="QString" name="interval" value="14" />
            <Option type="QString" name="offset_along_line" value="4" />
            <Option type="QString" name="rotate" value="1" />
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option type="QString" name="type" value="collection" />
              <Option type="Map" name="properties">
                <Option type="Map" name="enabled">
                  <Option type="QString" name="active" value="true" />
                  <Option type="QString" name="type" value="3" />
                  <Option type="QString" name="expression" value="@map_scale &lt;= 1000" />
                </Option>
              </Option>
            </Option>
          </data_defined_properties>
          <symbol type="marker" name="@work@1" alpha="1" clip_to_extent="1">
            <layer class="SimpleMarker" enabled="1">
              <Option type="Map">
                <Option type="QString" name="name" value="filled_arrowhead" />
                <Option type="QString" name="color" value="0,114,178,255" />
                <Option type="QString" name="outline_style" value="no" />
                <Option type="QString" name="size" value="2.8" />
              </Option>
            </layer>
          </symbol>
        </layer>
      </symbol>
      <symbol type="line" name="transit" alpha="1" clip_to_extent="1">
        <layer class="SimpleLine" enabled="1">
          <Option type="Map">
            <Option type="QString" name="line_color" value="0,114,178,255" />
            <Option type="QString" name="line_style" value="dash" />
            <Option type="QString" name="line_width" value="0.25" />
            <Option type="QString" name="joinstyle" value="round" />
            <Option type="QString" name="capstyle" value="flat" />
          </Option>
        </layer>
        <layer class="MarkerLine" enabled="1">
          <Option type="Map">
            <Option type="QString" name="placement" value="interval" />
            <Option type="QString" name="interval" value="23" />
            <Option type="QString" name="offset_along_line" value="4" />
            <Option type="QString" name="rotate" value="1" />
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option type="QString" name="type" value="collection" />
              <Option type="Map" name="properties">
                <Option type="Map" name="enabled">
                  <Option type="QString" name="active" value="true" />
                  <Option type="QString" name="type" value="3" />
                  <Option type="QString" name="expression" value="@map_scale &lt;= 1000" />
                </Option>
              </Option>
            </Option>
          </data_defined_properties>
          <symbol type="marker" name="@transit@1" alpha="1" clip_to_extent="1">
            <layer class="SimpleMarker" enabled="1">
              <Option type="Map">
                <Option type="QString" name="name" value="filled_arrowhead" />
                <Option type="QString" name="color" value="0,114,178,255" />
                <Option type="QString" name="outline_style" value="no" />
                <Option type="QString" name="size" value="2" />
              </Option>
            </layer>
          </symbol>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
</qgis>
