// `npm start`: npm moves to the package root, but the user's paths are relative to where they typed the command.
process.chdir(process.env.INIT_CWD ?? '.');
if (process.argv.length === 2) process.argv.push('demo');
await import('../bin/seaclutter.js');
