@echo off
rem Runs mmixls with the Java in JAVA_HOME, or else the one on PATH.
setlocal
set "MMIXLS_JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" set "MMIXLS_JAVA=%JAVA_HOME%\bin\java.exe"
if "%MMIXLS_JAVA%"=="java" where /q java || (
  echo mmixls: Java is missing. Install Java 17 or later, or set JAVA_HOME. 1>&2
  exit /b 2
)
"%MMIXLS_JAVA%" -Xlog:disable -Xlog:all=warning:stderr -XX:+UseSerialGC -XX:-UsePerfData %MMIXLS_JAVA_OPTIONS% -jar "%~dp0..\lib\mmixls.jar" %*
exit /b %ERRORLEVEL%
