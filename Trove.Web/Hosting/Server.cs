using System.Net.Sockets;
using Microsoft.AspNetCore.Connections;
using Trove.Cli;
using Trove.Core;
using Trove.Web.Access;

namespace Trove.Web.Hosting;

/// <summary><c>trove serve</c>: starts the host, says where it is, and turns a failed start into a sentence.</summary>
internal static class Server
{
    public static async Task RunAsync(ServeOptions options, CancellationToken stopping)
    {
        var isNew = !TroveLibrary.Exists(options.DataFolder);
        await using var app = TroveHost.Build(options);
        if (isNew && options.Examples)
        {
            await Console.Error.WriteLineAsync("Adding the example collections…");
        }

        await TroveHost.LoadExamplesAsync(app, options, stopping);
        await StartAsync(app, options);

        foreach (var url in app.Urls)
        {
            Console.WriteLine($"Trove is at {url}{options.PathBase}");
        }

        Console.WriteLine($"Its data is in {options.DataFolder}. Press Ctrl+C to stop.");
        if (!options.ReadOnly && !app.Services.GetRequiredService<TroveLibrary>().Users.HasOwner)
        {
            var code = app.Services.GetRequiredService<SetupCode>().Text;
            Console.WriteLine($"From another machine or through a proxy, make the first account with the one-time code {code}");
        }

        await app.WaitForShutdownAsync(stopping);
    }

    private static async Task StartAsync(WebApplication app, ServeOptions options)
    {
        var urls = string.Join(" and ", options.Urls);
        try
        {
            await app.StartAsync();
        }
        catch (IOException failure) when (failure.InnerException is AddressInUseException)
        {
            throw new CommandException(
                $"cannot listen on {urls}: the port is in use. Stop the program that has it, or choose another with --urls.", failure);
        }
        catch (Exception failure) when (failure is IOException or SocketException)
        {
            throw new CommandException($"cannot listen on {urls}: {failure.Message}. Choose another address with --urls.", failure);
        }
    }
}
