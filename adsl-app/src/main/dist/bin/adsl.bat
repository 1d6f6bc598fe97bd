@echo off
setlocal
set "ADSL_JAVA=java"
if defined JAVA_HOME set "ADSL_JAVA=%JAVA_HOME%\bin\java"
"%ADSL_JAVA%" "@%~dp0..\jvm.options" %ADSL_JAVA_OPTS% -jar "%~dp0..\adsl.jar" %*
exit /b %ERRORLEVEL%
