@echo off
set MODE=test
call start.bat
