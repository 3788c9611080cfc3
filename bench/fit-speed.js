// Times a default fit at MCR size, report included, against the NumPy baseline's analysis of the same file.
//   node bench/fit-speed.js
import { join } from 'node:path';
import { baselineCommand, measure, seaclutterCommand, sideBySide, workFolder } from './processes.js';

const folder = workFolder();
const path = join(folder, 'sea.h5');
const hidden = ['windSpeedMps=9', 'currentMps=0.4', 'peakWavelengthM=20'].flatMap((setting) => ['--set', setting]);
measure(seaclutterCommand('simulate', '-o', path, ...hidden));
const { baseline } = sideBySide({ baseline: baselineCommand(path) }, 3);
const { seconds, cpuSeconds, peakMb } = measure(seaclutterCommand('fit', path, '-o', join(folder, 'fitted')));
console.log(`fit: ${seconds.toFixed(0)} s, ${cpuSeconds.toFixed(0)} CPU s, ${peakMb.toFixed(0)} MB`);
console.log(`baseline.py: ${baseline.seconds.toFixed(2)} s, so ${(seconds / baseline.seconds).toFixed(0)} times that`);
