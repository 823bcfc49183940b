<#import "parts.ftlh" as parts>
<#macro group title facts>
<section class="panel"><h2>${title}</h2><dl>
<#list facts as fact><dt>${fact.label}</dt><dd><@parts.value fact.value/></dd>
</#list>
</dl></section>
</#macro>
<@parts.page "Emergency call " + id, ["call.css"]>
<header>
<h1>Emergency call of ${started}</h1>
<p><code>${id}</code></p>
</header>
<p id="summary" class="panel">${page.sentence}</p>
<@parts.headlines headlines/>
<div id="facts">
<@group "Caller and place" page.facts.caller/>
<@group "Course" page.facts.course/>
<@group "Network" page.facts.network/>
</div>
<#list page.sections as section>
<h2>${section.title}</h2>
<@parts.table section.id section.table section.none?cap_first + "."/>
</#list>
<h2>Decisions and events</h2>
<@parts.table "events" events "None was recorded."/>
<h2>Messages</h2>
<p class="hint">Select an arrow to read its message. <label><input type="checkbox" id="open-all"> Open all</label></p>
<div id="ladder" class="panel">
<div class="heading"><div class="parties">
<span class="seconds">seconds</span>
<span class="ue"><b>UE</b>source leg</span>
<span class="msc"><b>MSC</b>target leg</span>
<span class="eatf"><b>EATF</b>anchor</span>
<span class="psap"><b>PSAP</b>remote leg</span>
</div></div>
<#list rungs as rung>
<#if rung.style == "note">
<div class="rung"><span class="seconds">${rung.seconds}</span><span class="note"><b>${rung.label}</b> · ${rung.remark}</span></div>
<#else>
<details>
<summary class="rung"><span class="seconds">${rung.seconds}</span><span class="spoken">${rung.route}:</span><span class="arrow ${rung.style}"><span><b>${rung.label}</b> ${rung.remark}</span></span></summary>
<div class="message"><p>${rung.envelope}</p><pre><#list rung.lines as line>${line}<#sep>${"\n"}</#list></pre></div>
</details>
</#if>
</#list>
</div>
</@parts.page>
