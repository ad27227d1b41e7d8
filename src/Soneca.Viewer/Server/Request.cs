using System.Text.Json;

namespace Soneca.Viewer.Server;

/// <summary>A request that the guard has let in.</summary>
/// <param name="Route">The method and the path after the token, as in "GET state".</param>
/// <param name="Query">Gives a parameter of the address.</param>
/// <param name="Body">JSON, or an uploaded file.</param>
/// <param name="Aborted">Is set when the page no longer waits for the answer.</param>
internal sealed record Request(string Route, Func<string, string?> Query, byte[] Body, CancellationToken Aborted)
{
    public Fields Fields()
    {
        try
        {
            return new(JsonElement.Parse(Body));
        }
        catch (JsonException failure)
        {
            throw new InputException("The request is not JSON; reload the page.", failure);
        }
    }
}
