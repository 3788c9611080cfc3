import { inputFiles, type OpenOptions, recordingOf } from '../io/open.js';
import { surveyRecording } from '../io/survey.js';
import { simulationIn, type WriteOptions, writeRecording } from '../io/write-recording.js';
import type { Recording, RecordingMetadata } from '../recording/recording.js';
import type { RunControl } from '../recording/run-control.js';
import { VERSION } from './version.js';
import { refuseToOverwrite, writeWholeFile } from './whole-file.js';

/** Writes a recording in seaclutter's HDF5 format. The file appears whole or not at all. */
export function saveRecording(
  path: string,
  recording: Recording,
  options: Omit<WriteOptions, 'software'> = {},
): Promise<void> {
  return writeWholeFile(path, (partial) =>
    writeRecording(partial, recording, { ...options, software: `seaclutter ${VERSION}` }),
  );
}

/** Rewrites a recording in seaclutter's own format. A simulated one keeps its parameters and its breakers. */
export async function convertRecording(
  input: string,
  output: string,
  options: OpenOptions = {},
  control: RunControl = {},
): Promise<RecordingMetadata> {
  refuseToOverwrite(output, inputFiles(input, options));
  const survey = await surveyRecording(input, options);
  try {
    const recording = await recordingOf(survey, control);
    await saveRecording(output, recording, { control, simulation: await simulationIn(survey.container) });
    return recording.metadata;
  } finally {
    survey.close();
  }
}
