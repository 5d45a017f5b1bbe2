// Stands in for the native half of React Native's networking, so that its own fetch, XMLHttpRequest and Blob can run.
// It is loaded before a bundle. `exchange(request, callback)` is the network, and `print` the way out.
globalThis.window = globalThis.self = globalThis;

var blobs = {};
var modules = {
  Networking: {
    sendRequest: function (request, onStart) {
      var id = Object.keys(blobs).length + 1;
      var emit = globalThis.__rctDeviceEventEmitter.emit.bind(globalThis.__rctDeviceEventEmitter);
      blobs[id] = {};
      onStart(id);
      exchange(
        { method: request.method, url: request.url, headers: request.headers, body: request.data.string },
        function (response) {
          blobs[id] = response;
          emit("didReceiveNetworkResponse", [id, response.status, response.headers, request.url]);
          emit("didReceiveNetworkData", [id, { blobId: id, offset: 0, size: response.size }]);
          emit("didCompleteNetworkResponse", [id, "", false]);
        },
      );
    },
  },
  BlobModule: {
    getConstants: function () {
      return {};
    },
    addNetworkingHandler: function () {},
    createFromParts: function () {},
  },
  FileReaderModule: {
    readAsText: function (blob) {
      return Promise.resolve(blobs[blob.blobId].text);
    },
    readAsDataURL: function (blob) {
      return Promise.resolve("data:;base64," + blobs[blob.blobId].base64);
    },
  },
};
globalThis.nativeModuleProxy = modules;
globalThis.performance = { now: Date.now };
