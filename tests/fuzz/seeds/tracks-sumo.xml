<!-- <fcd-output.geo value="false"/> -->
<fcd-export>
<timestep time="0.00"><vehicle id="a" x="1" y="2"/><person id="p" x="9" y="9"/></timestep>
<timestep time="00:00:01"><vehicle id="a" x="3" y="5"/></timestep>
<timestep time="2.00"><vehicle id="a" x="6" y="7"/><person id="p" x="8" y="1"/></timestep>
</fcd-export>
