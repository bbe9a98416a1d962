<customUI xmlns="http://schemas.microsoft.com/office/2006/01/customui">
  <ribbon>
    <tabs>
      <tab idMso="TabFormulas">
        <group id="xlnsf" label="xlnsf">
          <button id="xlnsfExplain" label="Explain cell" size="large" imageMso="FunctionWizard" onAction="XlnsfRibbon"
                  supertip="Shows the working of the selected cell, or why it is an error."/>
          <button id="xlnsfRepair" label="Repair workbook" size="large" imageMso="Refresh" onAction="XlnsfRibbon"
                  supertip="Ties formulas to this copy of the add-in, if they point to another or show #NAME?."/>
        </group>
      </tab>
    </tabs>
  </ribbon>
</customUI>
