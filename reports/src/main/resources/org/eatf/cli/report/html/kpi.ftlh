<#import "parts.ftlh" as parts>
<#import "charts.ftlh" as figures>
<@parts.page "Key figures", ["charts.css"]>
<header>
<h1>Emergency calls: key figures</h1>
<p>${since} to ${until}<#list filters as filter>, ${filter}</#list>, ${scope}</p>
</header>
<@parts.headlines headlines/>
<@figures.grid charts/>
<h2>Calls</h2>
<@parts.table "attempts" calls "There was no call in this time."/>
<p>A call is one attempt by a caller, however many nodes it was offered to. The wait lasts until the PSAP answers.
A call is abandoned if its caller gave up first, and dropped if a fault ended it after the answer.
Rerouted counts a PSAP's refusals of calls that were then tried again.</p>
<h2>Handovers</h2>
<@parts.table "transfers" handovers "There was no handover in this time."/>
<p>A request that the MSC mended counts once. The break lasts from the first sign of the handover until the MSC has its answer.
A call is rescued if it had already lost its bearer, and returns if it went back to it.</p>
<h2>Down periods</h2>
<@parts.table "outages" outages "The trail shows no node down in this time."/>
<h2>Gaps in the trail</h2>
<@parts.table "gaps" gaps "The trail states no gap in this time."/>
</@parts.page>
