using System.Diagnostics;
using System.Reflection;
using Trove.Core.Storage;

namespace Trove.Benchmarks.Serving;

/// <summary>The real <c>trove</c> program on a free port of loopback, serving a copy of a data folder.</summary>
internal sealed class Server : IDisposable
{
    private const string Greeting = "Trove is at ";

    private readonly DirectoryInfo copy = Directory.CreateTempSubdirectory("trove-served-");
    private readonly Process process;

    public Server(string folder)
    {
        DatabasePath = Path.Combine(copy.FullName, Database.FileName);
        File.Copy(Path.Combine(folder, Database.FileName), DatabasePath);

        // Otherwise the first save would wait for the whole copy to reach the disk.
        using (var file = File.Open(DatabasePath, FileMode.Open))
        {
            file.Flush(flushToDisk: true);
        }

        var program = typeof(Server).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(each => each.Key == "Trove").Value
            ?? "";
        var start =
            new ProcessStartInfo("dotnet", [program, "serve", "--data", copy.FullName, "--urls", "http://127.0.0.1:0", "--no-examples"])
            {
                RedirectStandardOutput = true,
            };
        process = Process.Start(start) ?? throw new InvalidOperationException($"{program} did not start.");
        string? line;
        while ((line = process.StandardOutput.ReadLine()) is not null && !line.StartsWith(Greeting, StringComparison.Ordinal))
        {
        }

        var address = line?[Greeting.Length..] ?? throw new InvalidOperationException($"{program} ended without serving.");
        _ = process.StandardOutput.ReadToEndAsync();
        Client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri($"{address}/api/") };
    }

    public string DatabasePath { get; }

    public HttpClient Client { get; }

    /// <summary>Resident memory, now and at its highest.</summary>
    public (double Now, double Peak) Megabytes
    {
        get
        {
            process.Refresh();
            return (process.WorkingSet64 / 1e6, process.PeakWorkingSet64 / 1e6);
        }
    }

    public void Dispose()
    {
        Client.Dispose();
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        copy.Delete(recursive: true);
    }
}
