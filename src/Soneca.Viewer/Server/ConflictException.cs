namespace Soneca.Viewer.Server;

/// <summary>The review has changed since the page last saw it.</summary>
internal sealed class ConflictException(string message) : Exception(message);
