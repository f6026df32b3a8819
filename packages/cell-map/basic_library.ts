export { basicLibrary } from "@logos-stream/mbd-core/unstable";
