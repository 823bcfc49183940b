<#macro page title styles=[]>
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · EATF</title>
<style>
<#list ["page.css"] + styles as style><#include style parse=false></#list>
</style>
</head>
<body>
<main>
<#nested>
</main>
<footer>Written by <code>eatf report</code> at ${written}. Times are in ${zone}.
This page is a reading of the audit trail; <code>eatf audit export</code> writes evidence that can be verified.</footer>
</body>
</html>
</#macro>

<#macro value text><#if text?has_content>${text}<#else><span class="unknown">–</span></#if></#macro>

<#macro headlines figures>
<dl class="headlines">
<#list figures as figure><div><dt>${figure.label}</dt><dd><@value figure.value/></dd></div>
</#list>
</dl>
</#macro>

<#macro table id of none>
<#local layout = layoutOf(of)>
<#local headings = of.columns?map(column -> column.heading)>
<#list layout.rows>
<div class="panel fitted" style="--characters: ${layout.characters}"><table id="${id}">
<thead><tr><#list of.columns as column><th scope="col" class="${layout.classes[column?index]}">${column.heading}</th></#list></tr></thead>
<tbody>
<#items as row>
<tr><#list row as cell><td class="${layout.classes[cell?index]}" data-heading="${headings[cell?index]}"><@value cell/></td></#list></tr>
</#items>
</tbody>
</table></div>
<#else>
<p id="${id}" class="panel none">${none}</p>
</#list>
</#macro>
