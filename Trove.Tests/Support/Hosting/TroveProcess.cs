using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Trove.Tests.Support.Hosting;

/// <summary>The real <c>trove</c> program, run from a folder that is not its own.</summary>
public sealed class TroveProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Process process;
    private readonly Task<string> errors;
    private readonly StringBuilder output = new();

    public TroveProcess(string[] arguments, Dictionary<string, string> variables = null, string input = "", string[] launcher = null)
    {
        string[] command = [.. launcher ?? [], "dotnet", Path.Combine(AppContext.BaseDirectory, "trove.dll"), .. arguments];
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = Path.GetTempPath(),
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var inherited in start.Environment.Keys.Where(name => name.StartsWith("TROVE_", StringComparison.Ordinal)).ToList())
        {
            start.Environment.Remove(inherited);
        }

        foreach (var (name, value) in variables ?? [])
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start);
        errors = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
    }

    public int Id => process.Id;

    public bool HasEnded => process.HasExited;

    public static async Task<Outcome> RunAsync(params string[] arguments)
    {
        using var trove = new TroveProcess(arguments);
        return await trove.EndAsync();
    }

    /// <summary>Waits until a server says where it is.</summary>
    public async Task<Uri> AddressAsync()
    {
        const string Lead = "Trove is at ";
        while (await process.StandardOutput.ReadLineAsync().WaitAsync(Patience) is { } line)
        {
            output.AppendLine(line);
            if (line.StartsWith(Lead, StringComparison.Ordinal))
            {
                return new Uri(line[Lead.Length..] + "/");
            }
        }

        throw new InvalidOperationException($"Trove ended without serving: {output}{await errors}");
    }

    /// <summary>Sends SIGTERM, as a service manager would, and waits for the end.</summary>
    public async Task<Outcome> TerminateAsync()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no SIGTERM.");
        using var signal = Process.Start("sh", ["-c", "kill -TERM " + process.Id.ToString(CultureInfo.InvariantCulture)]);
        return await EndAsync();
    }

    public async Task<Outcome> EndAsync()
    {
        output.Append(await process.StandardOutput.ReadToEndAsync().WaitAsync(Patience));
        await process.WaitForExitAsync().WaitAsync(Patience);
        return new(process.ExitCode, output.ToString(), await errors);
    }

    /// <summary>Ends it as a crash would.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    public sealed record Outcome(int ExitCode, string Output, string Errors);
}
