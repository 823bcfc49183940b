<#import "parts.ftlh" as parts>
<@parts.page title>
<header>
<h1>${title}</h1>
<p>${filters?join(", ", "All that the trail holds")}</p>
</header>
<@parts.table "list" list "Nothing matches."/>
</@parts.page>
