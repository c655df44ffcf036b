@echo off
set MODE=live
set PORT=81
call start.bat
