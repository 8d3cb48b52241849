<#-- The page around Allure's application. Its policy lets it load nothing but its own data. -->
<!DOCTYPE html>
<!-- Written by numaspec -->
<html dir="ltr" lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src data: blob: 'unsafe-inline' 'unsafe-eval'">
<title>${reportName}</title>
<link rel="icon" href="${faviconUrl}">
<#list stylesUrls as url><link rel="stylesheet" href="${url}"></#list>
<style><#include "scenario.css" parse=false></style>
</head>
<body>
<div id="alert"></div>
<div id="content"><span class="spinner"><span class="spinner__circle"></span></span></div>
<div id="popup"></div>
<script>
window.reportData = {};
function d(name, base64) { window.reportData[name] = base64; }
<#list reportDataFiles as name, base64>
d('${name}','${base64}');
</#list>
window.reportDataReady = true;
window.dataLayer = [];
function gtag() {}
</script>
<#list jsUrls as url><script src="${url}"></script></#list>
<script><#include "failures.js" parse=false></script>
</body>
</html>
